"""The schedule of charges, in the layout that DNOs publish and billing systems read."""
