namespace PortPlanner.Store;

/// <summary>The database cannot be used.</summary>
internal sealed class StoreException(string path, string problem) : Exception($"{path}: {problem}");
