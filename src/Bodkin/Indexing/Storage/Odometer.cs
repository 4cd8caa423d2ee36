using System.Buffers;
using System.Text;

namespace Bodkin.Indexing.Storage;

/// <summary>Counts lines and stored bytes along a document, whose text may be cut anywhere.</summary>
/// <param name="storedLength">See <see cref="DocumentSource.StoredLength"/>.</param>
internal sealed class Odometer(Func<ReadOnlySpan<byte>, long>? storedLength)
{
    public const int LongestCharacter = 4;

    private readonly byte[] _cut = new byte[LongestCharacter];
    private int _cutLength;

    public Milestone Reading { get; private set; }

    /// <summary>How many bytes at the end are the start of a character that goes on.</summary>
    public static int CutLength(ReadOnlySpan<byte> text) =>
        Rune.DecodeLastFromUtf8(text, out _, out int size) == OperationStatus.NeedMoreData ? size : 0;

    public void Set(Milestone reading) => (Reading, _cutLength) = (reading, 0);

    public void Advance(ReadOnlySpan<byte> text) =>
        Reading = new(Reading.LineEnds + text.Count((byte)'\n'), Reading.StoredBytes + Measure(text));

    private long Measure(ReadOnlySpan<byte> text)
    {
        if (storedLength is null)
        {
            return text.Length;
        }

        long stored = 0;
        for (; _cutLength > 0 && !text.IsEmpty; text = text[1..])
        {
            _cut[_cutLength++] = text[0];
            if (CutLength(_cut.AsSpan(0, _cutLength)) < _cutLength)
            {
                stored = storedLength(_cut.AsSpan(0, _cutLength));
                _cutLength = 0;
            }
        }

        if (!text.IsEmpty)
        {
            _cutLength = CutLength(text);
            text[^_cutLength..].CopyTo(_cut);
            stored += storedLength(text[..^_cutLength]);
        }

        return stored;
    }
}
