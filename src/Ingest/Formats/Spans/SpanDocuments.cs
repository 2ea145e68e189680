using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using PortPlanner.Ingest.Text;

namespace PortPlanner.Ingest.Formats.Spans;

/// <summary>
/// Finds the spans in JSON, however they are wrapped: one document or one a line, with or without the outer layers.
/// Each span counts as a line.
/// </summary>
internal sealed class SpanDocuments(LogText text, ILogSink sink)
{
    private static readonly JsonDocumentOptions Syntax = new() { MaxDepth = Limits.JsonDepth, AllowTrailingCommas = true };

    private readonly JsonTokens _tokens = new(text.Open(), text.Start.Number);

    public void Read()
    {
        while (true)
        {
            sink.CanResumeAt(_tokens.NextLine, _tokens.Offset);
            try
            {
                if (!_tokens.Next())
                {
                    return;
                }

                ReadValue(new());
            }
            catch (Exception error) when (error is JsonException or InvalidOperationException)
            {
                sink.Reject(
                    _tokens.Recover(),
                    $"the JSON is broken, cut off or over {Limits.JsonDepth} deep here; "
                        + "reading goes on at the next line that starts with { or [");
            }
        }
    }

    /// <summary>Reads the value whose first token was just read.</summary>
    private void ReadValue(SpanScope scope)
    {
        if (!_tokens.Whole.IsEmpty)
        {
            using var document = Parse();
            Walk(document.RootElement, scope);
            return;
        }

        // Too large to hold, or broken further on. What describes its spans has to come before them.
        bool isObject = _tokens.Token == JsonTokenType.StartObject;
        for (bool isOpen = isObject || _tokens.Token == JsonTokenType.StartArray;
            isOpen && Next() is not (JsonTokenType.EndObject or JsonTokenType.EndArray);)
        {
            string name = isObject ? _tokens.Name : "";
            if (isObject && Next() == JsonTokenType.StartObject && !_tokens.Whole.IsEmpty && SpanScope.IsDescription(name))
            {
                using var document = Parse();
                scope = scope.With(name, document.RootElement);
            }
            else
            {
                ReadValue(scope);
            }
        }
    }

    private JsonTokenType Next() => _tokens.Next() ? _tokens.Token : throw new JsonException();

    private JsonDocument Parse() =>
        JsonDocument.Parse(
            Utf8.IsValid(_tokens.Whole.Span) ? _tokens.Whole : Encoding.UTF8.GetBytes(Encodings.Decode(_tokens.Whole.Span)), Syntax);

    private void Walk(JsonElement value, SpanScope scope)
    {
        try
        {
            if (value.ValueKind == JsonValueKind.Array)
            {
                foreach (var item in value.EnumerateArray())
                {
                    Walk(item, scope);
                }
            }
            else if (value.ValueKind == JsonValueKind.Object && new JsonFields(value) is var fields && !Submit(value, fields, scope))
            {
                scope = fields.All.Where(field => SpanScope.IsDescription(field.Name))
                    .Aggregate(scope, (outer, field) => outer.With(field.Name, field.Value));
                foreach (var (name, inner) in fields.All.Where(
                    field => !SpanScope.IsDescription(field.Name) && field.Name is not ("references" or "links")))
                {
                    Walk(inner, scope);
                }
            }
        }
        catch (InvalidOperationException)
        {
            // How System.Text.Json reports half a surrogate pair in a string.
            sink.Reject(new(_tokens.Line, value.GetRawText()), "it has text that is not valid Unicode");
        }
    }

    /// <summary>False if the object is no span.</summary>
    private bool Submit(JsonElement value, JsonFields fields, SpanScope scope)
    {
        if (!JsonSpan.IsOne(fields))
        {
            return false;
        }

        // Zipkin sends late tags as a fragment with no time of its own.
        if (JsonSpan.Read(fields, scope, sink.Clock) is not { } span)
        {
            sink.Ignore();
        }
        else if (span.Fault is string fault)
        {
            sink.Reject(new(_tokens.Line, value.GetRawText()), fault);
        }
        else
        {
            sink.UseSpan(span);
        }

        return true;
    }
}
