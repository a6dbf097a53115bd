"""R and SPSS lines that compute the scale scores from the user's own file. Names and answers appear only as text."""
