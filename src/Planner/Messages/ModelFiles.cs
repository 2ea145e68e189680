using PortPlanner.Planner.Model;

namespace PortPlanner.Planner.Messages;

/// <summary>Collects the estimated models, each under a file name that is safe on any system and is its own.</summary>
internal sealed class ModelFiles
{
    private readonly HashSet<string> _paths = new(StringComparer.OrdinalIgnoreCase);

    public List<EstimatedModel> All { get; } = [];

    /// <summary>Returns its path within a run's folder. The station is null for a model of all the channels.</summary>
    public string Add(string kind, string? station, bool isBusiest, object model)
    {
        static char Safe(char letter) => char.IsAsciiLetterOrDigit(letter) || letter == '-' ? letter : '_';
        string stem = station is null ? $"models/{kind}" : $"models/{kind}-{string.Concat(station.Take(60).Select(Safe))}";
        string suffix = isBusiest ? ".busiest.json" : ".json";
        string path = Enumerable.Range(1, int.MaxValue - 1).Select(number => stem + (number > 1 ? $"-{number}" : "") + suffix)
            .First(_paths.Add);
        All.Add(new(path, kind, model));
        return path;
    }
}
