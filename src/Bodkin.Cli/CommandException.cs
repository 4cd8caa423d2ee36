namespace Bodkin.Cli;

/// <summary>Bad input that ends the command. The message is the one line that the user sees, so it names the cause.</summary>
internal sealed class CommandException(string message) : Exception(message);
