using System.Text;
using Bodkin.Approximate;
using Bodkin.Cli.Output;
using Bodkin.Cli.Platform;

namespace Bodkin.Cli.Suggesting;

/// <summary>Looks words up and prints a row for each suggestion.</summary>
internal sealed class SuggestionWriter(Speller speller, int top, int maxDistance, bool asJson)
{
    /// <summary>Looks up each word of a text. White space separates them.</summary>
    public void WriteAll(ReadOnlySpan<byte> text, OutputBuffer output)
    {
        foreach (var range in text.SplitAny(WordFeed.Gaps))
        {
            Write(text[range], output);
        }
    }

    public void Write(ReadOnlySpan<byte> word, OutputBuffer output)
    {
        // A UTF-16 unit takes at most three bytes, and a code point at most two units.
        Span<byte> bytes = stackalloc byte[6 * Speller.MaxWordLength];
        foreach (var suggestion in speller.Suggest(OsText.GetString(word), top, maxDistance))
        {
            var text = bytes[..Encoding.UTF8.GetBytes(suggestion.Word, bytes)];
            if (asJson)
            {
                output.Write("{\"word\":"u8);
                output.WriteJsonString(word);
                output.Write(",\"suggestion\":"u8);
                output.WriteJsonString(text);
                output.Write(",\"distance\":"u8);
                output.WriteNumber(suggestion.Distance);
                output.Write((byte)'}');
            }
            else
            {
                output.WriteCell(word);
                output.WriteCell(text);
                output.WriteNumber(suggestion.Distance);
            }

            output.EndLine();
        }
    }
}
