select currency, quantile_cont(amount,0.5), stddev_samp(amount) from Transfer group by 1
