"""Runs queries on a local Spark. Each line of input is a command as a JSON array, and is answered by a line of JSON."""

import decimal
import json
import sys
import tempfile

from pyspark.sql import SparkSession


class Engine:
    def __init__(self, folder):
        self.folder = folder
        self.session = None
        self.collected = []

    def open(self, threads, tables):
        """Returns the id of Java's process."""
        settings = {
            "spark.driver.bindAddress": "127.0.0.1",
            "spark.driver.host": "127.0.0.1",
            "spark.driver.memory": "6g",
            "spark.ui.enabled": "false",
            "spark.ui.showConsoleProgress": "false",
            "spark.log.level": "OFF",
            "spark.sql.warehouse.dir": self.folder,
            # The default of 200 suits a cluster, and would only slow one machine.
            "spark.sql.shuffle.partitions": str(2 * threads),
            # The process is suspended while another engine runs.
            "spark.network.timeout": "3600s",
        }
        self.session = SparkSession.builder.master(f"local[{threads}]").config(map=settings).getOrCreate()
        for table in tables:
            self.session.read.parquet(table["path"]).createOrReplaceTempView(table["name"])
        return self.session.sparkContext._jvm.java.lang.ProcessHandle.current().pid()

    def run(self, text):
        self.collected = self.session.sql(text).collect()

    def rows(self):
        return self.collected


def as_text(value):
    return format(value, "f") if isinstance(value, decimal.Decimal) else value.isoformat()


with tempfile.TemporaryDirectory() as warehouse:
    engine = Engine(warehouse)
    for line in sys.stdin:
        name, *arguments = json.loads(line)
        print(json.dumps(getattr(engine, name)(*arguments), default=as_text), flush=True)
    if engine.session:
        engine.session.stop()
