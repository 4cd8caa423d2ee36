namespace Bodkin.Bench.Racing;

/// <summary>A bad argument or a missing piece: the run ends with the message.</summary>
internal sealed class BenchException(string message) : Exception(message);
