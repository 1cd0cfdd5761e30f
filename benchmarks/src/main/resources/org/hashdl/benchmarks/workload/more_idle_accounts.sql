select key from Account where flagged and id not in (select source from Transfer where amount>50)
