select distinct country,channel from Transfer join Account on id=source
