using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Bodkin.Cli.Input.Encodings;

/// <summary>Finds the first byte that is not UTF-8 in a text that comes in pieces.</summary>
internal sealed class Utf8Check
{
    private readonly CharacterJoiner _joiner;
    private long _checked;

    public Utf8Check() => _joiner = new CharacterJoiner(Check);

    public long? FirstInvalid { get; private set; }

    /// <summary>How many bytes come before the first that is not UTF-8.</summary>
    public static int ValidLength(ReadOnlySpan<byte> text)
    {
        int valid = 0;
        while (Rune.DecodeFromUtf8(text[valid..], out _, out int size) == OperationStatus.Done)
        {
            valid += size;
        }

        return valid;
    }

    /// <summary>Takes the next piece. An empty one ends the text.</summary>
    public void Add(ReadOnlySpan<byte> piece)
    {
        if (piece.IsEmpty)
        {
            _joiner.Flush();
        }

        _joiner.Add(piece);
    }

    private void Check(ReadOnlySpan<byte> text)
    {
        if (FirstInvalid is null && !Utf8.IsValid(text))
        {
            FirstInvalid = _checked + ValidLength(text);
        }

        _checked += text.Length;
    }
}
