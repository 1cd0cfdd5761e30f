select key from Transfer join Account on id=source
where amount>5000 except select key from Transfer join Account on id=target
where amount>100
