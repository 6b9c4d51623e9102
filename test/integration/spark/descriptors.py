"""Prints, as JSON, what pyspark's descriptors say of the messages and enums that are named in the arguments."""

import json
import sys

import google.rpc.error_details_pb2
import google.rpc.status_pb2
import pyspark.sql.connect.proto
from google.protobuf import descriptor_pb2, descriptor_pool

pool = descriptor_pool.Default()


def full(name):
    return name if name.startswith("google.") else f"spark.connect.{name}"


def short(descriptor):
    return descriptor.full_name.removeprefix("spark.connect.")


def describe(field):
    scalar = descriptor_pb2.FieldDescriptorProto.Type.Name(field.type).removeprefix("TYPE_").lower()
    kind = short(field.message_type) if field.message_type else scalar
    return {"number": field.number, "type": kind, "scalar": scalar, "repeated": field.is_repeated}


messages, enums = json.loads(sys.argv[1]), json.loads(sys.argv[2])
service = pool.FindServiceByName(full("SparkConnectService"))
found = {
    "messages": {name: {f.name: describe(f) for f in pool.FindMessageTypeByName(full(name)).fields} for name in messages},
    "enums": {name: {v.name: v.number for v in pool.FindEnumTypeByName(full(name)).values} for name in enums},
    "methods": {method.name: [short(method.input_type), short(method.output_type)] for method in service.methods},
}
print(json.dumps(found))
