"""Reads the Parquet files in a folder with pyarrow and with Spark, and prints what they found as JSON.

Spark also writes each one again, in its present layout and in its legacy one.
"""

import json
import runpy
import sys
from pathlib import Path

ROOT = Path(__file__).parents[3]
digest = runpy.run_path(ROOT / "test/io/parquet/fixtures/record.py")["digest"]
new_session = runpy.run_path(ROOT / "scripts/golden/record.py")["new_session"]

spark = new_session(sys.argv[1])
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
