using UglyToad.PdfPig;
using UglyToad.PdfPig.Exceptions;

namespace Bodkin.Cli.Input.Documents;

/// <summary>Takes the text out of a PDF file, in the order in which it is drawn.</summary>
internal static class PdfFile
{
    // Readers accept this much before the header.
    private const int LatestHeader = 1024;

    public static bool Is(string name, ReadOnlySpan<byte> file) => name.EndsWith(".pdf", StringComparison.OrdinalIgnoreCase)
        ? file[..Math.Min(file.Length, LatestHeader)].IndexOf("%PDF-"u8) >= 0
        : file.StartsWith("%PDF-"u8);

    /// <exception cref="NoTextException">It is locked or damaged, or all of its pages are pictures.</exception>
    public static DocumentText Read(string name, byte[] file, Action<string> warn)
    {
        var text = new ExtractedText("page");
        List<int> unread = [];
        var streams = new PdfStreams();
        using var document = Open(file, streams);
        document.AddPageFactory<string?, PdfPages>();
        for (int number = 1; number <= document.NumberOfPages; number++)
        {
            string? page = ReadPage(document, number);
            text.Append(streams.HasRefused ? throw DocumentText.TooLarge() : page);
            text.EndPart();
            if (page is null)
            {
                unread.Add(number);
            }
        }

        if (unread.Count > 0 && unread.Count == document.NumberOfPages)
        {
            throw new NoTextException("a PDF whose pages are pictures, or damaged");
        }

        if (unread is [var first, ..])
        {
            warn($"no readable text on {unread.Count} of {document.NumberOfPages} pages, first on page {first}");
        }

        return text.ToDocument(name);
    }

    private static PdfDocument Open(byte[] file, PdfStreams streams)
    {
        try
        {
            return PdfDocument.Open(
                file, new ParsingOptions { UseLenientParsing = true, SkipMissingFonts = true, FilterProvider = streams });
        }
        catch (Exception failure) when (IsDamage(failure))
        {
            throw new NoTextException(failure is PdfDocumentEncryptedException ? "a PDF that needs a password" : "a damaged PDF");
        }
    }

    /// <summary>The page's text, or null if it is a picture or damaged.</summary>
    private static string? ReadPage(PdfDocument document, int number)
    {
        try
        {
            return document.GetPage<string?>(number);
        }
        catch (Exception failure) when (IsDamage(failure))
        {
            return null;
        }
    }

    // The parser throws exceptions of every type on a damaged file.
    public static bool IsDamage(Exception failure) => failure is not OutOfMemoryException;
}
