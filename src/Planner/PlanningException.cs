using PortPlanner.Planner.Findings;

namespace PortPlanner.Planner;

/// <summary>The demand cannot be planned as asked. The message is only a code; Reports has the sentence for the obstacle.</summary>
internal sealed class PlanningException(Obstacle obstacle) : Exception(obstacle.Code)
{
    public Obstacle Obstacle => obstacle;
}
