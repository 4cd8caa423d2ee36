using System.Buffers;
using System.Collections.Concurrent;
using System.Text;

namespace Bodkin.Cli.Input.Encodings;

/// <summary>
/// A code page of one or more bytes a character. The framework's decoders do not say which bytes made which character, so each
/// byte sequence is put to them once, on first sight, and the answer is kept. A byte that starts no character becomes U+FFFD.
/// </summary>
internal sealed class CodePage : TextEncoding
{
    private const int None = -1;

    private readonly Encoding _encoding;
    private readonly Encoding _lenient;
    private readonly int _longest;
    private readonly bool _keepsAscii;
    private readonly int[] _singles = new int[256];
    private readonly ConcurrentDictionary<uint, int> _sequences = new();
    private readonly ConcurrentDictionary<int, int> _storedLengths = new();

    public CodePage(Encoding encoding)
    {
        const int Gb18030 = 54936;
        _lenient = encoding;
        _encoding = (Encoding)encoding.Clone();
        _encoding.EncoderFallback = EncoderFallback.ExceptionFallback;
        _encoding.DecoderFallback = new DecoderReplacementFallback("\uFFFD\uFFFD");
        _longest = encoding.IsSingleByte ? 1 : encoding.CodePage == Gb18030 ? 4 : 2;
        for (int value = 0; value < _singles.Length; value++)
        {
            _singles[value] = Ask([(byte)value]);
        }

        _keepsAscii = Enumerable.Range(0, 128).All(value => _singles[value] == value);
    }

    public override string Name => _encoding.WebName;

    protected override Encoding Encoder => _encoding;

    public override (int Read, int Written) Decode(ReadOnlySpan<byte> stored, Span<byte> utf8, bool isFinal)
    {
        int read = 0;
        int written = 0;
        while (read < stored.Length)
        {
            if (_keepsAscii && stored[read] < 0x80)
            {
                int run = stored[read..].IndexOfAnyExceptInRange((byte)0, (byte)0x7F);
                run = run < 0 ? stored.Length - read : run;
                stored.Slice(read, run).CopyTo(utf8[written..]);
                read += run;
                written += run;
                continue;
            }

            var (character, length) = DecodeOne(stored[read..]);
            if (character == None && !isFinal && stored.Length - read < _longest)
            {
                break;
            }

            read += length;
            written += (character == None ? Rune.ReplacementChar : new Rune(character)).EncodeToUtf8(utf8[written..]);
        }

        return (read, written);
    }

    public override long StoredLength(ReadOnlySpan<byte> utf8)
    {
        if (_longest == 1)
        {
            return CountCharacters(utf8);
        }

        long length = 0;
        for (int size; !utf8.IsEmpty; utf8 = utf8[size..])
        {
            Rune.DecodeFromUtf8(utf8, out var rune, out size);
            length += rune.IsAscii ? 1 : _storedLengths.GetOrAdd(rune.Value, static (value, page) => page.Measure(value), this);
        }

        return length;
    }

    // An index asks about text that another process decoded.
    private int Measure(int character) =>
        character == Rune.ReplacementChar.Value || _singles.Contains(character) ? 1
        : _longest == 2 ? 2
        : _lenient.GetByteCount(char.ConvertFromUtf32(character));

    private (int Character, int Length) DecodeOne(ReadOnlySpan<byte> stored)
    {
        int character = _singles[stored[0]];
        uint key = stored[0];
        for (int length = 2; character == None && length <= Math.Min(_longest, stored.Length); length++)
        {
            key = (key << 8) | stored[length - 1];
            if (!_sequences.TryGetValue(key, out character))
            {
                character = Learn(key, stored[..length]);
            }

            if (character != None)
            {
                return (character, length);
            }
        }

        return (character, 1);
    }

    private int Learn(uint key, ReadOnlySpan<byte> sequence)
    {
        int character = Ask(sequence);
        // Only the framework's own fallback knows a character's second code, as Shift JIS has for many. What that does not know
        // becomes a question mark or a middle dot.
        if (character == None && sequence.Length == 2
            && _lenient.GetString(sequence) is [not ('\u30FB' or '\uFFFD') and var twin])
        {
            character = twin;
        }

        // Offsets rest on each character having one stored length.
        if (character < 0x80 || _singles.Contains(character)
            || _storedLengths.GetOrAdd(character, sequence.Length) != sequence.Length)
        {
            character = None;
        }

        // Longer sequences that are no character are too many to keep.
        if (character != None || sequence.Length == 2)
        {
            _sequences[key] = character;
        }

        return character;
    }

    private int Ask(ReadOnlySpan<byte> sequence)
    {
        string text = _encoding.GetString(sequence);
        bool isOne = Rune.DecodeFromUtf16(text, out var rune, out int size) == OperationStatus.Done && size == text.Length;
        return isOne && rune != Rune.ReplacementChar ? rune.Value : None;
    }
}
