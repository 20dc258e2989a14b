"""The Price Control Disaggregation model ("Method M"). The base rules are those of 2014/15."""
