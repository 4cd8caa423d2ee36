using UglyToad.PdfPig;
using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.DocumentLayoutAnalysis.TextExtractor;
using UglyToad.PdfPig.Filters;
using UglyToad.PdfPig.Outline.Destinations;
using UglyToad.PdfPig.Parser;
using UglyToad.PdfPig.Tokenization.Scanner;
using UglyToad.PdfPig.Tokens;

namespace Bodkin.Cli.Input.Documents;

/// <summary>Gives the text of a page, or null if it is a picture or would lead the parser on without end.</summary>
internal sealed class PdfPages : IPageFactory<string?>
{
    private readonly PdfLinks _links;
    private readonly PdfForms _forms;
    private readonly IPageFactory<Page> _pages;

    public PdfPages(
        IPdfTokenScanner scanner,
        IResourceStore resources,
        ILookupFilterProvider filters,
        IPageContentParser parser,
        ParsingOptions options)
    {
        _links = new PdfLinks(scanner, resources);
        _forms = new PdfForms(parser, _links);

        // Only this internal class can make a Page. The trimmer keeps it, since its name is a constant.
        var factory = Type.GetType("UglyToad.PdfPig.Parser.PageFactory, UglyToad.PdfPig", throwOnError: true)!;
        _pages = (IPageFactory<Page>)Activator.CreateInstance(factory, scanner, resources, filters, _forms, options)!;
    }

    public string? Create(
        int number, DictionaryToken dictionary, PageTreeMembers pageTreeMembers, NamedDestinations namedDestinations)
    {
        if (!_links.PageEnds(dictionary, pageTreeMembers.ParentResources))
        {
            return null;
        }

        _forms.StartPage();
        var page = _pages.Create(number, dictionary, pageTreeMembers, namedDestinations);
        bool isPicture = page.Letters.Count == 0 && page.NumberOfImages > 0;
        return _forms.HasRefused || isPicture ? null : ContentOrderTextExtractor.GetText(page);
    }
}
