create or replace temp table g as
select t.rowid e,source,target from Transfer t join Account a on a.id=source join Account b on b.id=target
where amount>3000 and a.balance<b.balance;
select distinct b.key from g join Account a on a.id=source join Account b on b.id=target
where a.flagged
