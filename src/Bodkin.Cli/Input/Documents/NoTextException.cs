namespace Bodkin.Cli.Input.Documents;

/// <summary>A file that could be read, but gives no text. The message says why, in a few words.</summary>
internal sealed class NoTextException(string reason) : Exception(reason);
