"""Reads the Parquet files in a folder with pyarrow and with Spark, and prints what they found as JSON.

Spark also writes each one again, in its present layout and in its legacy one.
"""

import json
import os
import sys
from pathlib import Path

from pyspark.sql import SparkSession

sys.dont_write_bytecode = True
sys.path.append(str(Path(__file__).parents[2] / "io/parquet/fixtures"))
from record import digest

remote = os.environ.get("SPARK_REMOTE")
spark = SparkSession.builder.remote(remote).create() if remote else SparkSession.builder.master("local[2]").getOrCreate()
found = {}
for path in sorted(Path(sys.argv[1]).glob("*.parquet")):
    frame = spark.read.parquet(str(path))
    for layout in ("present", "legacy"):
        spark.conf.set("spark.sql.parquet.writeLegacyFormat", layout == "legacy")
        frame.coalesce(1).write.parquet(f"{path}.{layout}")
    found[path.stem] = {
        "pyarrow": digest(path),
        "schema": frame.schema.jsonValue(),
        "count": frame.where(sys.argv[2]).count(),
    }
spark.stop()
print(json.dumps(found))
