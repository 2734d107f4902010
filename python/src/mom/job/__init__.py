"""The Python names of the JVM package mom.job, under which PySpark looks for saved stages."""
