select key,ref from Transfer join Account on id=source
where flagged qualify row_number() over (partition by id order by time desc,ref)<=3
