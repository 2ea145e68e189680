using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using PortPlanner.Ingest.Text;
using PortPlanner.Solvers;

namespace PortPlanner.App.Solving;

/// <summary>One value of a sweep, with its result or the reason that it has none.</summary>
internal sealed record SweepPoint(double Value, JsonObject? Result, string? Error);

/// <summary><c>--sweep FIELD=FROM:TO:STEPS</c>: solves a model for evenly spaced values of one field.</summary>
internal sealed record Sweep(string Field, IReadOnlyList<double> Values)
{
    private const int MostSteps = 10_000;

    public static Sweep Parse(string text)
    {
        static double? Number(string number) =>
            double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && Math.Abs(value) <= 1e30
                ? value
                : null;

        int equals = text.LastIndexOf('=');
        if (equals < 1 || Array.ConvertAll(
            text[(equals + 1)..].Split(':'), Number) is not [double from, double to, >= 1 and <= MostSteps and double steps]
            || !double.IsInteger(steps))
        {
            throw new UsageException(
                $"--sweep: must be FIELD=FROM:TO:STEPS with 1 to {MostSteps} values, such as growth=0.5:2:16, but is "
                    + $"{LogLine.Quote(text)}");
        }

        // Rounded, so that 0.1:0.3:3 has 0.2 in the middle and whole numbers stay whole.
        return new(text[..equals], [.. Enumerable.Range(0, (int)steps)
            .Select(step => ((from * (Math.Max(1, steps - 1) - step)) + (to * step)) / Math.Max(1, steps - 1))
            .Select(value => Number(value.ToString("G14", CultureInfo.InvariantCulture)) ?? value)]);
    }

    /// <exception cref="ModelException">The field is not in the model, or no value gives a result.</exception>
    public List<SweepPoint> Run(JsonElement json, SimulationRequest? simulation)
    {
        var model = ModelFile.ToNode(json);
        var places = Places(model, Field).ToList();
        Require.That(places.Count > 0, Field, "is not in the model; name a field by its path, such as types.NAME.arrivalRate");
        List<SweepPoint> points = [];
        ModelException? firstError = null;
        foreach (double value in Values)
        {
            places.ForEach(place => place.Parent[place.Key] = value);
            try
            {
                points.Add(new(value, Models.Solve(JsonSerializer.SerializeToElement(model), simulation), null));
            }
            catch (ModelException error)
            {
                firstError ??= error;
                points.Add(new(value, null, error.Message));
            }
        }

        return firstError is not null && points.TrueForAll(point => point.Result is null) ? throw firstError : points;
    }

    /// <summary>A name may hold dots, so each child is tried as a start of the path. The last field need not be there yet.</summary>
    private static IEnumerable<(JsonObject Parent, string Key)> Places(JsonNode? node, string path) =>
        node is JsonObject fields && !path.Contains('.')
            ? [(fields, path)]
            : ResultPaths.Children(node).SelectMany(child =>
                path.StartsWith(child.Step + ".", StringComparison.Ordinal) ? Places(child.Node, path[(child.Step.Length + 1)..])
                : node is JsonArray && path.StartsWith("*.", StringComparison.Ordinal) ? Places(child.Node, path[2..])
                : []);
}
