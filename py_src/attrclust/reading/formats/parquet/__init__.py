"""Parquet files: through pyarrow, or as the page unpacks them."""
