using Bodkin.Approximate.Signatures;

namespace Bodkin.Cli.Input;

/// <summary>Reads patterns that are written as hex bytes, with <c>?</c> for any digit and any spaces between the bytes.</summary>
internal static class HexPatterns
{
    /// <exception cref="CommandException">A pattern is not whole bytes in hex.</exception>
    public static SignatureList Parse(PatternReader typed)
    {
        var signatures = new SignatureList();
        for (int index = 0; index < typed.Patterns.Count; index++)
        {
            if (signatures.TryAdd(typed.Patterns[index]) is { } fault)
            {
                throw new CommandException($"{typed.PlaceOf(index)}the hex pattern '{typed.Quote(index)}' {fault}");
            }
        }

        return signatures;
    }
}
