namespace PortPlanner.Tests.Support;

/// <summary>A synthetic span, with its times in milliseconds after <see cref="Logs.Monday"/>. A parent of 0 is none.</summary>
internal sealed record TestSpan(int Trace, int Id, int Parent, string Service, double Start, double Length, string Kind = "SERVER")
{
    public long StartUs => ((Logs.Monday - DateTime.UnixEpoch).Ticks / 10) + (long)(Start * 1000);

    public long LengthUs => (long)(Length * 1000);
}

/// <summary>The same spans as each tracing system writes them.</summary>
internal static class SpanFiles
{
    public static string[] Write(string format, IEnumerable<TestSpan> spans, string jaegerTags = "") => format switch
    {
        "otlp" => ["""{"resourceSpans":[""", string.Join(",\n", spans.Select(Otlp)), "]}"],
        "otlp-lines" => [.. spans.Select(span => $$"""{"resourceSpans":[{{Otlp(span)}}]}""")],
        "jaeger" =>
            ["""{"data":[""", string.Join(",\n", spans.GroupBy(span => span.Trace).Select(each => Jaeger([.. each], jaegerTags))), "]}"],
        "zipkin" => ["[", string.Join(",\n", spans.Select(Zipkin)), "]"],
        _ =>
        [
            "TraceID,SpanID,ParentID,ServiceName,OperationName,StartTimeUnixNano,EndTimeUnixNano,Kind",
            .. spans.Select(span => $"{span.Trace:x32},{span.Id:x16},{(span.Parent == 0 ? "root" : $"{span.Parent:x16}")},{span.Service},"
                + $"get,{span.StartUs}000,{span.StartUs + span.LengthUs}000,{span.Kind}"),
        ],
    };

    private static string Otlp(TestSpan span) => $$$"""
        {"resource":{"attributes":[{"key":"service.name","value":{"stringValue":"{{{span.Service}}}"}}]},"scopeSpans":[{"spans":[{
        "traceId":"{{{span.Trace:x32}}}","spanId":"{{{span.Id:x16}}}","parentSpanId":"{{{(span.Parent == 0 ? "" : $"{span.Parent:x16}")}}}",
        "name":"get","kind":{{{Array.IndexOf(["", "INTERNAL", "SERVER", "CLIENT", "PRODUCER", "CONSUMER"], span.Kind)}}},
        "startTimeUnixNano":"{{{span.StartUs}}}000","endTimeUnixNano":"{{{span.StartUs + span.LengthUs}}}000"}]}]}
        """.ReplaceLineEndings("");

    private static string Zipkin(TestSpan span) => $$"""
        {"traceId":"{{span.Trace:x16}}","id":"{{span.Id:x16}}",{{(span.Parent == 0 ? "" : $"\"parentId\":\"{span.Parent:x16}\",")}}
        "name":"get","kind":"{{span.Kind}}","timestamp":{{span.StartUs}},"duration":{{span.LengthUs}},
        "localEndpoint":{"serviceName":"{{span.Service}}"} }
        """;

    // Each span has a process of its own, so that p0 is another service in each trace.
    private static string Jaeger(TestSpan[] trace, string tags)
    {
        static string Reference(TestSpan span) =>
            span.Parent == 0 ? "" : $$"""{"refType":"CHILD_OF","traceID":"{{span.Trace:x}}","spanID":"{{span.Parent:x}}"}""";
        var spans = trace.Select((span, index) => $$"""
            {"traceID":"{{span.Trace:x}}","spanID":"{{span.Id:x}}","operationName":"get","processID":"p{{index}}",
            "references":[{{Reference(span)}}],
            "startTime":{{span.StartUs}},"duration":{{span.LengthUs}},
            "tags":[{{tags}}{"key":"span.kind","type":"string","value":"{{span.Kind.ToLowerInvariant()}}"}]}
            """);
        var processes = trace.Select((span, index) => $$""" "p{{index}}":{"serviceName":"{{span.Service}}"} """);
        return $$"""{"spans":[{{string.Join(',', spans)}}],"processes":{ {{string.Join(',', processes)}} } }""";
    }
}
