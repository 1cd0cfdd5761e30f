select ref,amount from Transfer
where amount>10000 order by amount desc, ref offset 10000 limit 100
