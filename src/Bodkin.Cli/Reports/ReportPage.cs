using System.Net;
using System.Reflection;
using System.Security.Cryptography;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;

namespace Bodkin.Cli.Reports;

/// <summary>
/// Makes one self-contained HTML page from a folder of embedded markup, styles and scripts. Users' data enters as JSON only,
/// and the page's content policy lets it load nothing and turn no string into markup.
/// </summary>
internal static class ReportPage
{
    private const string Shell = "Shell";

    // This encoder escapes '<' whatever ranges it is given, so no data can close the element that holds it.
    private static readonly JsonWriterOptions DataOptions = new() { Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) };

    /// <summary>
    /// Writes the page in the folder <paramref name="page"/>. Its scripts see the value written as <c>data</c>.
    /// </summary>
    public static void Write(Stream output, string page, string title, Action<Utf8JsonWriter> writeData)
    {
        string style = Join(Shell, ".css") + Join(page, ".css");
        string script = Join(Shell, ".js") + Join(page, ".js");
        string policy = $"default-src 'none'; style-src '{Digest(style)}'; script-src '{Digest(script)}'; "
            + "base-uri 'none'; require-trusted-types-for 'script'";
        output.Write(Encoding.UTF8.GetBytes($"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="{policy}">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{WebUtility.HtmlEncode(title)}</title>
            <style>{style}</style>
            </head>
            <body>
            <noscript>This page needs JavaScript.</noscript>
            {Join(page, ".html")}<script type="application/json" id="data">
            """));
        using (var json = new Utf8JsonWriter(output, DataOptions))
        {
            writeData(json);
        }

        output.Write(Encoding.UTF8.GetBytes($"</script>\n<script type=\"module\">{script}</script>\n</body>\n</html>\n"));
    }

    private static string Digest(string source) =>
        $"sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(source)))}";

    private static string Join(string folder, string extension)
    {
        Assembly assembly = typeof(ReportPage).Assembly;
        var joined = new StringBuilder();
        foreach (string name in assembly.GetManifestResourceNames().Order(StringComparer.Ordinal))
        {
            if (name.StartsWith($"{typeof(ReportPage).Namespace}.{folder}.", StringComparison.Ordinal)
                && name.EndsWith(extension, StringComparison.Ordinal))
            {
                using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
                joined.Append(reader.ReadToEnd());
            }
        }

        // A browser normalises line ends before it checks a digest.
        return joined.Replace("\r\n", "\n").ToString();
    }
}
