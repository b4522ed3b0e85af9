"""Private: questions with computed answers, for the lessons, the Practice tab and the worksheets."""
