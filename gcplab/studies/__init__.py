"""Many runs: plan, execute, store and compare them."""
