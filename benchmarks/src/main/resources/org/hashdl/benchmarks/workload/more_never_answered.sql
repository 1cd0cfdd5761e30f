select count(*) from Transfer t
where not exists (from Transfer u where u.source=t.target and u.target=t.source)
