"""The built-in sample: a board of 37, 9 of them employees. Every name is invented."""

from boardmix.core.language.catalogues import Language
from boardmix.core.language.phrases import Phrase
from boardmix.core.model.agenda import default_day
from boardmix.core.model.event import Event, Person
from boardmix.core.model.person_types import EMPLOYEE, OUTSIDE, headcount

_NAMES: dict[Language, str] = {
    "en": "Chen Jing, Omar Haddad, Ingrid Solvang, Tomás Arriaga, Priya Raman, Felix Okonkwo, "
    "Hana Morita, Gareth Pryce, Leila Farzan, Anders Lindqvist, Beatriz Couto, Kwame Ansah, "
    "Marta Zielak, Dmitri Volkhov, Siobhan Keane, Yusuf Demirel, Clara Whitlock, Ravi Menon, "
    "Elodie Marchal, Jonas Brandt, Amara Diallo, Victor Halloran, Mei Lin Tan, Paolo Venturi, "
    "Nadia Rahimi, Hugh Latimer, Zofia Kral, Samuel Adeyemi, Greta Holm, Isaac Perlman, "
    "Lucia Ferrer, Bao Nguyen, Rosalind Achebe, Emil Novak, Tessa Van Dijk, Karim Mansour, "
    "Wren Calloway",
    "zh": "陈静, 何文博, 苏映雪, 唐明远, 潘若兰, 欧阳峰岚, 韩梅清, 高立群, 黎婉如, 安德胜, 贝思琪, "
    "孔维民, 马小青, 杜云帆, 席雨晴, 余子昂, 柯丽华, 雷振宇, 叶知秋, 江南生, 艾米, 魏克勤, 谭美玲, "
    "包罗生, 宁晓荻, 胡一舟, 左菲, 沙牧野, 葛瑞雪, 易思诚, 陆夕颜, 阮宝山, 罗素琳, 诺敏, 司徒雁, "
    "康立文, 任嘉禾",
}


def sample_board(language: Language = "en") -> Event:
    people = tuple(
        Person(name, EMPLOYEE if at % 4 == 0 and at < 36 else OUTSIDE)
        for at, name in enumerate(_NAMES[language].split(", "))
    )
    understood = Phrase.of(
        "{people} from the sample, whose names are invented",
        people=headcount([person.type for person in people]),
    )
    return Event(
        people, default_day(len(people), language), language=language, understood=understood
    )
