namespace Bodkin.Bench.Racing;

/// <summary>One side of a race. Several may share a name, as modes of one peer: the best of them fills the column.</summary>
internal sealed record Contender(string Name, Func<Lap> Run)
{
    public const string Bodkin = "Bodkin";

    /// <summary>How much a lap does, in bytes, characters or calls. Costs are compared per unit of work.</summary>
    public double Work { get; init; } = 1;

    /// <summary>What every lap must answer. By default, what the first contender answered.</summary>
    public Answer? Expected { get; init; }

    /// <summary>Printed beside the figure: the mode, or the part of the text that was used.</summary>
    public string? Note { get; init; }

    /// <summary>A short call through the same managed code, repeated until the JIT has finished with it.</summary>
    public Action? WarmUp { get; init; }
}
