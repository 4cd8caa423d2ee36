using System.CommandLine;
using System.Globalization;

namespace Bodkin.Cli.Arguments;

internal enum ColorRule
{
    Auto,
    Always,
    Never,
}

/// <summary>Makes options whose errors name the option, the value and what was expected.</summary>
internal static class Options
{
    private const int MostThreads = 256;

    public static Option<bool> Flag(string name, string description, params string[] aliases) =>
        new(name, aliases) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<string> Text(string name, string valueName, string description, params string[] aliases) =>
        new(name, aliases) { Description = description, HelpName = valueName, Arity = ArgumentArity.ExactlyOne };

    /// <summary>An option that can be given many times.</summary>
    public static Option<string[]> Texts(string name, string valueName, string description, params string[] aliases) =>
        new(name, aliases) { Description = description, HelpName = valueName, Arity = ArgumentArity.OneOrMore };

    /// <summary>A whole number of at least <paramref name="least"/>. One too large for 64 bits counts as the largest.</summary>
    public static Option<long?> Number(string name, long least, string description, params string[] aliases) => new(name, aliases)
    {
        Description = description,
        HelpName = "N",
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = result =>
        {
            string text = result.Tokens[0].Value;
            if (Int128.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var value) && value >= least)
            {
                return long.CreateSaturating(value);
            }

            result.AddError($"{name} needs a whole number{(least >= 0 ? $" from {least} up" : "")}, not '{text}'");
            return null;
        },
    };

    /// <summary>A number of bytes within limits. See <see cref="ByteSize"/> for how it is written.</summary>
    public static Option<long?> Size(string name, long least, long most, string description) => new(name)
    {
        Description = description,
        HelpName = "SIZE",
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = result =>
        {
            string text = result.Tokens[0].Value;
            if (ByteSize.Parse(text) is { } size && size >= least && size <= most)
            {
                return size;
            }

            result.AddError($"{name} needs a size from {ByteSize.Format(least)} to {ByteSize.Format(most)}, not '{text}'");
            return null;
        },
    };

    /// <summary>One of a few words. The first should stand for the default of <typeparamref name="T"/>.</summary>
    public static Option<T> Choice<T>(string name, string description, params (string Word, T Value)[] choices)
    {
        string[] words = Array.ConvertAll(choices, choice => choice.Word);
        Option<T> option = new(name)
        {
            Description = description,
            HelpName = string.Join('|', words),
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result =>
            {
                int index = result.Tokens.Count == 0 ? 0 : Array.IndexOf(words, result.Tokens[0].Value);
                if (index < 0)
                {
                    result.AddError($"{name} needs one of {string.Join(", ", words)}, not '{result.Tokens[0].Value}'");
                }

                return choices[Math.Max(index, 0)].Value;
            },
        };
        option.CompletionSources.Clear();
        option.CompletionSources.Add(words);
        return option;
    }

    public static Option<bool> IgnoreCase() => Flag("--ignore-case", "Ignore case, by Unicode's rules.", "-i");

    public static Option<bool> WholeWords() => Flag("--word-regexp", "Match whole words only.", "-w");

    public static Option<MatchKind> Match() => Choice(
        "--match",
        "Which of overlapping hits count: the longest (default), the first listed, or all.",
        ("longest", MatchKind.LeftmostLongest),
        ("first", MatchKind.LeftmostFirst),
        ("all", MatchKind.Overlapping));

    /// <summary>See <see cref="CommandContext.UsesColor"/>.</summary>
    public static Option<ColorRule> Color()
    {
        var option = Choice<ColorRule>(
            "--color",
            "Colour the output. The default is auto: on a terminal, unless NO_COLOR is set.",
            ("auto", ColorRule.Auto),
            ("always", ColorRule.Always),
            ("never", ColorRule.Never));
        option.Aliases.Add("--colour");
        option.Arity = ArgumentArity.ZeroOrOne;
        return option;
    }

    public static Option<long?> Threads() => Number("--threads", 1, "Use N threads. The default is one for each core.", "-j");

    /// <summary>For a command that works on one thread, so that a script can give all commands the same <c>-j</c>.</summary>
    public static Option<long?> ThreadLimit() => Number("--threads", 1, "Use at most N threads. This command uses one.", "-j");

    public static int ThreadCount(this ParseResult parsed, Option<long?> threads) =>
        (int)Math.Min(parsed.GetValue(threads) ?? Environment.ProcessorCount, MostThreads);
}
