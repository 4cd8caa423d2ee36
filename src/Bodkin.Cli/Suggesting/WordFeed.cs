using System.Buffers;
using System.Text.Unicode;
using Bodkin.Cli.Input;
using Bodkin.Cli.Platform;

namespace Bodkin.Cli.Suggesting;

/// <summary>
/// Cuts a stream into runs of whole words. It returns what has arrived, so someone who types is answered at once.
/// </summary>
internal sealed class WordFeed(TextInput input, string name)
{
    // Some 200 words, or a few milliseconds of work.
    private const int ReadBytes = 2048;
    private const int MostWordBytes = 1 << 20;

    private readonly ArrayBufferWriter<byte> _partWord = new();
    private bool _hasEnded;

    public static ReadOnlySpan<byte> Gaps => " \t\r\n"u8;

    /// <summary>Why the input ended early, if it did.</summary>
    public string? Failure { get; private set; }

    public bool HasHadInvalidUtf8 { get; private set; }

    /// <summary>Replaces the words with the next ones, or returns false at the end.</summary>
    public bool Read(ArrayBufferWriter<byte> words)
    {
        words.ResetWrittenCount();
        try
        {
            while (!_hasEnded && words.WrittenCount == 0)
            {
                ReadOnce(words);
            }
        }
        catch (Exception failure) when (FileError.Is(failure))
        {
            Failure = $"{name}: {FileError.Cause(failure)}";
            _hasEnded = true;
        }

        HasHadInvalidUtf8 |= !Utf8.IsValid(words.WrittenSpan);
        return words.WrittenCount > 0;
    }

    private void ReadOnce(ArrayBufferWriter<byte> words)
    {
        Span<byte> fresh = stackalloc byte[ReadBytes];
        fresh = fresh[..input.Read(fresh)];
        _hasEnded = fresh.IsEmpty;
        int whole = fresh.LastIndexOfAny(Gaps) + 1;
        if (whole > 0 || _hasEnded)
        {
            words.Write(_partWord.WrittenSpan);
            words.Write(fresh[..whole]);
            _partWord.ResetWrittenCount();
        }

        _partWord.Write(fresh[whole..]);
        if (_partWord.WrittenCount > MostWordBytes)
        {
            throw new InvalidDataException("a word is longer than the limit of 1 MiB");
        }
    }
}
