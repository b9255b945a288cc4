"""What a step can show, as plain data. The player picks a view by the class's name."""
