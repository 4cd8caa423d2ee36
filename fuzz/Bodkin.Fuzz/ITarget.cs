namespace Bodkin.Fuzz;

/// <summary>A part of Bodkin, with a second way to know what it must answer.</summary>
internal interface ITarget
{
    /// <summary>Inputs to start from.</summary>
    IEnumerable<byte[]> Seeds { get; }

    /// <summary>Throws if an answer is wrong, or if bad input is refused in any way but the documented one.</summary>
    void Check(FuzzInput input);
}
