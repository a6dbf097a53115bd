"""R's .rds and .RData files. No kept library reads them without pandas."""
