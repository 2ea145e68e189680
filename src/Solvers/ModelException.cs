namespace PortPlanner.Solvers;

/// <summary>A model has no meaning, or is past a stated limit. An unstable model is a result, not this error.</summary>
public sealed class ModelException : Exception
{
    internal ModelException(string field, string problem)
        : base($"{field}: {problem}")
    {
        (Field, Problem) = (field, problem);
    }

    /// <summary>The field at fault, spelled as in a model file, such as <c>meanHold</c>.</summary>
    public string Field { get; }

    internal string Problem { get; }
}
