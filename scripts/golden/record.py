"""Runs SQL on real Spark. Reads a JSON list of scripts, each a list of statements, and writes one outcome a line."""

import json
import logging
import os
import re
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor

import pyarrow as pa
from py4j.protocol import Py4JJavaError
from pyspark.errors import PySparkException
from pyspark.sql import SparkSession, types as T

SETTINGS = {
    "spark.sql.session.timeZone": "UTC",
    "spark.sql.shuffle.partitions": "1",
    # Which error an overflowing sum gives depends on how its input is split, so that must not follow the cores.
    "spark.sql.leafNodeDefaultParallelism": "1",
}
INTERVALS = (T.YearMonthIntervalType, T.DayTimeIntervalType, T.CalendarIntervalType)


def new_session(warehouse):
    if "SPARK_REMOTE" in os.environ:
        session = SparkSession.builder.remote(os.environ["SPARK_REMOTE"]).create()
    else:
        session = (
            SparkSession.builder.master("local[2]")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.driver.host", "127.0.0.1")
            # The run is too short for the JVM's slower compiler to repay its work.
            .config("spark.driver.extraJavaOptions", "-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=256m -XX:+UseSerialGC")
            .config("spark.ui.enabled", "false")
            .config("spark.ui.showConsoleProgress", "false")
            .config("spark.log.level", "OFF")
            .config("spark.sql.warehouse.dir", warehouse)
            .getOrCreate()
            .newSession()
        )
    for key, value in SETTINGS.items():
        session.conf.set(key, value)
    return session


def portable(kind):
    """The nearest type that pyarrow takes: intervals become text, and fields get names that cannot clash."""
    if isinstance(kind, T.ArrayType):
        return T.ArrayType(portable(kind.elementType))
    if isinstance(kind, T.MapType):
        return T.MapType(portable(kind.keyType), portable(kind.valueType))
    if isinstance(kind, T.StructType):
        return T.StructType([T.StructField(f"f{at}", portable(field.dataType)) for at, field in enumerate(kind)])
    return T.StringType() if isinstance(kind, INTERVALS) else kind


def encode(scalar):
    """A value as JSON. What JSON would spoil becomes {kind: text}, for outcome.js to finish."""
    kind = scalar.type
    if not scalar.is_valid:
        return None
    if pa.types.is_struct(kind):
        return [encode(scalar[at]) for at in range(kind.num_fields)]
    if pa.types.is_nested(kind):
        return [encode(item) for item in scalar.values]
    if pa.types.is_boolean(kind):
        return scalar.as_py()
    if pa.types.is_string(kind):
        return scalar.as_buffer().to_pybytes().decode(errors="replace")
    if pa.types.is_binary(kind):
        return scalar.as_py().hex()
    if pa.types.is_decimal(kind):
        return format(scalar.as_py(), "f")
    if pa.types.is_floating(kind):
        return {"float" if kind.bit_width == 32 else "double": json.dumps(scalar.as_py())}
    if pa.types.is_date(kind):
        return {"date": str(scalar.value)}
    if pa.types.is_timestamp(kind):
        return {"timestamp" if kind.tz else "timestamp_ntz": str(scalar.value)}
    return {"integer": str(scalar.as_py())} if pa.types.is_integer(kind) else str(scalar)


def code_in(error):
    named = re.search(r"\[([A-Z][A-Z_\d.]+)\] ", str(error))
    return named[1] if named else "_UNNAMED"


def run(session, statement):
    try:
        frame = session.sql(statement)
        fields = frame.schema.fields
        if not fields:
            return {"columns": [], "rows": []}
        names = [f"c{at}" for at in range(len(fields))]
        casts = [f"CAST({name} AS {portable(field.dataType).simpleString()})" for name, field in zip(names, fields)]
        table = frame.toDF(*names).selectExpr(*casts).toDF(*names).toArrow()
    except PySparkException as error:
        # Only what Spark said of the statement is an outcome. A fault in the client or the connection is not.
        if type(error).__name__.startswith(("PySpark", "Retries")) or "StatusCode." in str(error):
            raise
        return {"error": error.getCondition() or code_in(error)}
    except Py4JJavaError as error:
        # A local Spark passes on as they are the errors that PySpark has no class for.
        return {"error": code_in(error)}
    return {
        "columns": [[field.name, field.dataType.simpleString()] for field in fields],
        "rows": [[encode(value) for value in row] for row in zip(*table.columns)],
    }


def run_script(session, script):
    outcomes = []
    for statement in script:
        try:
            outcomes.append(run(session, statement))
        except Exception as error:
            raise RuntimeError(f"Spark stopped at: {statement}") from error
    if "SPARK_REMOTE" in os.environ:
        session.stop()
    return outcomes


def main():
    logging.disable(logging.CRITICAL)
    scripts = json.load(sys.stdin)
    # Planning takes most of the time and uses one core, so two scripts run at once.
    with tempfile.TemporaryDirectory() as warehouse, ThreadPoolExecutor(2) as pool:
        sessions = [new_session(warehouse) for _ in scripts]
        for outcomes in pool.map(run_script, sessions, scripts):
            for outcome in outcomes:
                print(json.dumps(outcome), flush=True)


if __name__ == "__main__":
    main()
