using System.Runtime.InteropServices;
using Bodkin.Cli.Finding;
using Bodkin.Cli.Finding.Hits;
using Bodkin.Cli.Finding.Writers;
using Bodkin.Cli.Input;
using Bodkin.Indexing;
using Bodkin.Indexing.Storage;

namespace Bodkin.Cli.Indexes;

/// <summary>Prints the hits of an index through the writers of <c>find</c>, reading only the lines that hold them.</summary>
internal sealed class HitPrinter(CommandContext context, StoredIndex index, FindSettings settings, HitQueue hits, long limit)
{
    // A line is written in parts, so that any length will do.
    private const int LinePart = 1 << 20;
    private const byte Lf = (byte)'\n';

    private readonly IndexText _text = index.Text;
    private readonly DocumentViews _views = new(index);
    private readonly List<FoundHit> _partHits = [];
    private byte[] _scratch = [];
    private long _printed;
    private bool _hasMatched;

    /// <summary>Returns whether anything matched.</summary>
    public bool Run()
    {
        foreach (var document in settings.Mode is FindMode.Count or FindMode.FilesWithoutMatch ? index.Table.Live : Matching())
        {
            Print(_views.Of(document));
            if (_printed == limit || (settings.Mode == FindMode.Quiet && _hasMatched))
            {
                break;
            }

            hits.SkipTo(document.End + 1);
        }

        return _hasMatched;
    }

    private IEnumerable<StoredDocument> Matching()
    {
        while (hits.NextPosition < long.MaxValue)
        {
            yield return index.Table.At(hits.NextPosition);
        }
    }

    private void Print(DocumentView view)
    {
        var document = view.Document;
        bool isBinary = document.Traits.HasFlag(DocumentTraits.Binary) && settings.Binary != BinaryRule.AsText;
        bool matches = hits.NextPosition < document.End && !(isBinary && settings.Binary == BinaryRule.Skip);
        _hasMatched |= matches;
        var prefix = new PrefixWriter(
            settings, context.Output, new InputPath(view.Name, document.Traits.HasFlag(DocumentTraits.InFolder)));
        if (settings.Mode == FindMode.Count)
        {
            prefix.WriteCount(matches ? CountLines(document, isBinary ? (byte)0 : Lf) : 0);
            _printed++;
        }
        else if (settings.Mode == (matches ? FindMode.FilesWithMatch : FindMode.FilesWithoutMatch))
        {
            prefix.WriteNameAlone();
            _printed++;
        }
        else if (matches && !settings.IsSummary)
        {
            PrintMatches(view, prefix, isBinary);
        }
    }

    private void PrintMatches(DocumentView view, PrefixWriter prefix, bool isBinary)
    {
        if (isBinary)
        {
            context.Messages.Note($"{view.Name}: binary file matches");
        }
        else if (settings.Mode == FindMode.Lines)
        {
            var writer = new WholeLineWriter(settings, context.Output, prefix);
            for (; _printed < limit && hits.NextPosition < view.Document.End; _printed++)
            {
                PrintLine(view, writer);
            }
        }
        else
        {
            PrintHits(view, settings.Mode == FindMode.Json
                ? new JsonHitWriter(context.Output, view.Name, view.Encoding, isHex: false)
                : new PlainHitWriter(settings, context.Output, prefix));
        }
    }

    private long CountLines(StoredDocument document, byte otherLineEnd)
    {
        long lines = 0;
        for (; hits.NextPosition < document.End; lines++)
        {
            hits.SkipTo(_text.Next(hits.NextPosition, document.End, Lf, otherLineEnd) + 1);
        }

        return lines;
    }

    private void PrintHits(DocumentView view, IHitWriter writer)
    {
        for (; _printed < limit && hits.TryTakeBefore(view.Document.End, out var hit); _printed++)
        {
            var text = _text.Read(hit.Position, hit.Length, ref _scratch);
            writer.Write(view.At(hit.Position), new FoundHit(hit.Pattern, 0, hit.Length), text, LineRole.Selected);
        }
    }

    private void PrintLine(DocumentView view, WholeLineWriter writer)
    {
        var document = view.Document;
        long start = _text.AfterLast(document.Start, hits.NextPosition, Lf);
        long end = Math.Min(_text.Next(hits.NextPosition, document.End, Lf, Lf) + 1, document.End);
        var place = view.At(start);
        writer.StartLine(place, LineRole.Selected);
        for (long from = start, to; from < end; from = to)
        {
            to = _text.CharacterEnd(Math.Min(from + LinePart, end), end);
            // A hit may run on past the part, and a CR at its end may be half of a CRLF.
            long reach = Math.Min(to + 1, end);
            _partHits.Clear();
            while (hits.TryTakeBefore(to, out var hit))
            {
                if (settings.IsColored)
                {
                    _partHits.Add(new(hit.Pattern, (int)(hit.Position - from), hit.Length));
                    reach = Math.Max(reach, hit.Position + hit.Length);
                }
            }

            var text = _text.Read(from, (int)(reach - from), ref _scratch);
            writer.WritePart(text, 0, (int)(to - from), CollectionsMarshal.AsSpan(_partHits), place);
        }

        writer.EndLine();
    }
}
