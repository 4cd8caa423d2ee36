using System.Numerics;
using Bodkin.Hashing.Words;
using Bodkin.Threading;

namespace Bodkin.Hashing.Passages;

/// <summary>
/// The words of all documents in one array, subjects first. Before each document stands a fence, a negative number found nowhere
/// else. Its blank, a negative number that no other document has, takes the place of words from a template. So no match between
/// two documents crosses either, and nothing that extends a match needs to look out for them.
/// </summary>
internal sealed class WordRow
{
    private readonly ArraySegment<int> _words;
    private readonly int[] _starts;
    private readonly int[] _documentOfBlock;
    private readonly int _blockShift;

    public WordRow(ArraySegment<int>[] documents, int subjects, int threads, Allocator allocate)
    {
        Subjects = subjects;
        _words = allocate(documents.Sum(words => words.Count + 1) + 1);
        _starts = new int[documents.Length + 1];

        // With a few blocks to a document the table stays in the cache, and few documents start in one block.
        _blockShift = Math.Clamp(BitOperations.Log2((uint)(Words.Length / _starts.Length)) - 3, 2, 8);
        _documentOfBlock = new int[(Words.Length >> _blockShift) + 1];
        int start = 1;
        for (int document = 0; document < documents.Length; document++)
        {
            _starts[document] = start;
            int next = start + documents[document].Count + 1;
            for (int block = ((start - 1) >> _blockShift) + 1; block << _blockShift < next; block++)
            {
                _documentOfBlock[block] = document;
            }

            start = next;
        }

        (_starts[^1], Words[^1]) = (start, FenceBefore(documents.Length));
        Jobs.Run(threads, threads, part =>
        {
            // Threads that touch the same fresh page would both clear it, so each takes a part of its own.
            int FirstOf(int part) => (int)((long)documents.Length * part / threads);
            for (int document = FirstOf(part); document < FirstOf(part + 1); document++)
            {
                Words[_starts[document] - 1] = FenceBefore(document);
                documents[document].AsSpan().CopyTo(Words[_starts[document]..]);
            }
        });
    }

    public Span<int> Words => _words;

    /// <summary>The documents below this number are subjects; the rest are the archive.</summary>
    public int Subjects { get; }

    public int Documents => _starts.Length - 1;

    public static int BlankOf(int document) => ~((2 * document) + 1);

    public Stretch PlaceOf(int document) => new(_starts[document], _starts[document + 1] - 1);

    public int DocumentAt(int position)
    {
        int document = _documentOfBlock[position >> _blockShift];
        while (_starts[document + 1] <= position)
        {
            document++;
        }

        return document;
    }

    /// <summary>A document's longest stretches of blanks, or of words, counted from its start.</summary>
    public Stretch[] StretchesOf(int document, bool blank)
    {
        ReadOnlySpan<int> words = Words.Slice(_starts[document], PlaceOf(document).Length);
        List<Stretch> stretches = [];
        for (int start = 0, length; start < words.Length; start += length)
        {
            bool isBlank = words[start] < 0;
            length = isBlank ? words[start..].IndexOfAnyExcept(BlankOf(document)) : words[start..].IndexOf(BlankOf(document));
            length = length < 0 ? words.Length - start : length;
            if (isBlank == blank)
            {
                stretches.Add(new Stretch(start, start + length));
            }
        }

        return [.. stretches];
    }

    private static int FenceBefore(int document) => ~(2 * document);
}
