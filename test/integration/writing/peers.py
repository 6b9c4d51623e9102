"""Reads the tables in a folder with Spark, pyarrow and fastavro, and writes some with Spark. Prints what it found as JSON."""

import json
import os
import sys
from pathlib import Path

import fastavro
import pyarrow as pa
from pyspark.sql import SparkSession

# The short name "avro" is registered by a jar that PySpark lacks, but the class is there.
FORMATS = {"avro": "org.apache.spark.sql.avro.AvroFileFormat", "csv": "csv", "json": "json", "parquet": "parquet"}
folder, query = Path(sys.argv[1]), sys.argv[2]
remote = os.environ.get("SPARK_REMOTE")
spark = SparkSession.builder.remote(remote).create() if remote else SparkSession.builder.master("local[2]").getOrCreate()
spark.conf.set("spark.sql.session.timeZone", "UTC")
wanted = spark.sql(query)


def rows_of(frame):
    return sorted(row[0] for row in frame.selectExpr("to_json(struct(*, unix_micros(t) AS micros))").collect())


def arrow_table(path):
    table = (pa.ipc.open_stream if path.suffix == ".arrows" else pa.ipc.open_file)(path).read_all()
    table.validate(full=True)
    assert (table["t"].type.tz, table["local"].type.tz) == ("UTC", None)
    return table.select([name for name in table.column_names if name != "ym"])


found = {}
for path in sorted(folder.iterdir()):
    name = path.name.split("-")[0]
    # PySpark cannot take an interval of months from Arrow.
    expected = wanted.drop(*{"csv": ["nested", "bytes"], "arrow": ["ym"]}.get(name, []))
    if name == "arrow":
        frame = spark.createDataFrame(arrow_table(next(path.glob("part-*"))), expected.schema)
    else:
        reader = spark.read.format(FORMATS[name])
        if name in ("csv", "json"):
            reader = reader.schema(expected.schema).options(header=True, multiLine=name == "csv", escape='"', mode="FAILFAST")
        frame = reader.load(str(path))
    found[path.name] = {"read": rows_of(frame.select(expected.columns)), "expected": rows_of(expected)}
    if name == "avro":
        records = [record for part in path.rglob("part-*") for record in fastavro.reader(part.open("rb"))]
        found[path.name]["fastavro"] = sorted([row["id"], str(row["m"]), row["t"].isoformat()] for row in records)

for codec in ("snappy", "zstandard"):
    wanted.coalesce(1).write.format(FORMATS["avro"]).option("compression", codec).partitionBy("k").save(str(folder / f"spark-{codec}"))
spark.stop()
print(json.dumps(found))
