"""The table for a model: which predictors it holds, and how each score follows from a row. No outcome has a part."""
