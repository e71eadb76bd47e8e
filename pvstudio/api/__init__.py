"""What joins files to studies: each function reads its files, and then runs a study on them."""
