"""How a claim is stated and checked, apart from the chapters that make the claims."""
