namespace PortPlanner.Planner;

/// <summary>What is stored cannot be planned as asked.</summary>
internal sealed class PlanningException(string message) : Exception(message);
