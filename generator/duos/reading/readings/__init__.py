"""Half-hourly readings, in the forms that meters and settlement systems export them."""
