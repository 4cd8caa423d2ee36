namespace Bodkin.Engines;

/// <summary>The engines that tests and benchmarks can force in place of the planner's choice.</summary>
internal enum EngineKind
{
    Planned,

    /// <summary>For one key only.</summary>
    Anchor,

    /// <summary>For one key only.</summary>
    TwoWay,
    Teddy,
    QGram,
    Split,
    Automaton,
}
