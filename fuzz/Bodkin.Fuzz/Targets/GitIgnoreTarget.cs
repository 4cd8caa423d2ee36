using System.Text;
using System.Text.RegularExpressions;
using Bodkin.Cli.Input;
using Bodkin.Cli.Input.Folders;

namespace Bodkin.Fuzz.Targets;

/// <summary>Ignore files and their globs, against each rule rewritten as a regular expression over the whole path.</summary>
internal sealed partial class GitIgnoreTarget : ITarget
{
    public IEnumerable<byte[]> Seeds =>
    [
        FuzzInput.Seed([0], "src/a/b.o|*.o\n!b.?\nsrc/**/[a-c].[!x]\n"),
        FuzzInput.Seed([1], "a/b/bin|# note\n/bin\n**/b/\nb*n/  \na/**\n"),
        FuzzInput.Seed([0], "x/#1 |\\#[0-9]\\ \n"),
        FuzzInput.Seed([0], "7|[[:digit:]]\n[]a]\n[\u00C3\u00A9"),
    ];

    /// <summary>
    /// The rules that are compared. Others, with an open set or a doubled slash, say, need only be read without a failure.
    /// </summary>
    [GeneratedRegex(@"\A(?!.*//)(?<part>\\[ -.0-~]|\[[!^]?(?:[a-m]-[m-z]|[0-4]-[4-9]|[a-z0-9])+\]|[ -Z\]-~])*? *\z")]
    private static partial Regex PlainRule { get; }

    public void Check(FuzzInput input)
    {
        bool isFolder = input.Flag();
        string[] path = Encoding.UTF8.GetString(input.Field()).Split('/', StringSplitOptions.RemoveEmptyEntries);
        byte[] file = input.Rest();
        if (path.Length == 0)
        {
            return;
        }

        bool isIgnored = new GitIgnore(new ListLines(file, crEndsLines: false), depth: 0, outer: null).Ignores(path, isFolder);
        Match[] rules = [.. Encoding.Latin1.GetString(file).Split('\n').Select(line => PlainRule.Match(line))];
        string joined = string.Join('/', path);
        if (rules.All(rule => rule.Success) && !joined.Any(char.IsSurrogate) && file.Count(code => code == '*') <= 8)
        {
            bool? expected = rules.Select(rule => Verdict(rule, joined, isFolder)).LastOrDefault(verdict => verdict is not null);
            Assert.Equal(expected == true, isIgnored);
        }
    }

    /// <summary>Whether the rule ignores the path or takes it back; null if it does not apply.</summary>
    private static bool? Verdict(Match rule, string path, bool isFolder)
    {
        string[] parts = [.. rule.Groups["part"].Captures.Select(part => part.Value)];
        bool isNegated = parts is ["!", ..];
        if (parts is ["#", ..] || (parts is [.., "/"] && !isFolder))
        {
            return null;
        }

        parts = parts[(isNegated ? 1 : 0)..(parts is [.., "/"] ? ^1 : ^0)];
        string anywhere = parts.Contains("/") ? "" : "(.*/)?";
        string[] names = string.Concat(parts[(parts is ["/", ..] ? 1 : 0)..].Select(Translate)).Split('\n');
        string expression = string.Concat(names.Select((name, index) => (name == "[^/]*[^/]*", index == names.Length - 1) switch
        {
            (true, true) => ".+",
            (true, false) => "(.*/)?",
            (false, true) => name,
            (false, false) => $"{name}/",
        }));
        return Regex.IsMatch(path, $@"\A{anywhere}{expression}\z", RegexOptions.Singleline) ? !isNegated : null;
    }

    private static string Translate(string part) => part switch
    {
        "/" => "\n",
        "*" => "[^/]*",
        "?" => "[^/]",
        ['[', '!' or '^', .. var members] => $"[^/{members}",
        ['[', ..] => part,
        _ => Regex.Escape(part[^1..]),
    };
}
