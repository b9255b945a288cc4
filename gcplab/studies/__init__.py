"""Many runs: plan them, execute them, store them, and say what they show."""
