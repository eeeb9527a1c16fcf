"""Whether a text looks like a person's name, or like the label of a kind of people."""

import re

from boardmix.core.language.keywords import keyword, spaced, words
from boardmix.core.language.text import fold, has_chinese
from boardmix.core.reading.sheets import Row
from boardmix.core.reading.texts.headings import role_of
from boardmix.core.reading.texts.kinds import known_type

CHINESE_SURNAMES = frozenset(
    "王李张刘陈杨黄赵吴周徐孙马朱胡郭何高林罗郑梁谢宋唐许韩冯邓曹彭曾肖田董袁潘于蒋蔡余杜叶程苏魏吕丁任沈姚卢姜崔"
    "钟谭陆汪范金石廖贾夏韦付傅方白邹孟熊秦邱江尹薛闫段雷侯龙史陶黎贺顾毛郝龚邵万钱严覃武戴莫孔向汤常温康施文牛樊"
    "葛邢安齐易乔伍庞颜倪庄聂章鲁岳翟殷詹申耿关兰焦俞左柳甘祝包宁尚符舒阮柯纪梅童凌毕季裴霍涂成苗谷盛曲翁冉骆蓝路"
    "游辛靳管柴蒙鲍华喻祁蒲房滕屈饶解牟艾尤阳时穆农司卓古吉缪简车项连芦麦褚娄窦戚岑景党宫费卜冷晏席卫米柏宗瞿桂全"
    "佟应臧闵苟邬边卞姬仇栾隋商刁沙荣巫寇桑郎甄丛仲虞敖巩明佘池查麻苑迟邝欧诸上洪赖萧"
    "張劉陳楊黃趙吳孫馬羅鄭謝許韓馮鄧蔣葉蘇呂盧鍾譚陸賈韋鄒龍賀顧龔萬錢嚴湯溫莊賴蕭簡連歐藍紀顏"
)
FOOTNOTE_MARK = r"[(（](?:\d{1,2}|[a-h]|注 ?\d?)[)）]|[*†‡#^]+|[¹²³⁴⁵⁶⁷⁸⁹]"
# Words for people in the plural that are nobody's surname, and then those that can be.
_PEOPLE = words(
    "directors members trustees governors officers executives managers supervisors employees "
    "advisers advisors observers participants attendees delegates representatives mentors mentees "
    "students teachers pupils tutors volunteers facilitators speakers organisers organizers "
    "sponsors investors founders shareholders alumni faculty management committee department "
    "team secretariat invitees newcomers beginners customers clients suppliers researchers "
    "engineers designers players residents leadership graduates undergraduates postdocs others"
)
_PEOPLE_OR_SURNAMES = words(
    "staff guests hosts buyers sellers fellows partners parents coaches judges seniors juniors "
    "men women boys girls adults children leaders chairs visitors experts board captains"
)
_ONE_PERSON = words("mentor mentee buyer seller tutor tutee coach coachee male female")
_QUALIFIERS = words(
    "the of and our other new senior junior executive non independent outside external internal "
    "former current honorary invited student board group vice deputy lead year first second third"
)
_CHINESE_PEOPLE = re.compile(
    r".{0,10}(?:董事|监事|理事|委员|人员|成员|代表|嘉宾|领导|高管|管理层|员工|职工|导师|学员|老师|教师"
    r"|学生|家长|志愿者|专家|顾问|股东|男生|女生|新生|老生|买家|卖家|买方|卖方|[董监理]事会|委员会)"
    r"|.{2,6}(?:部|中心|办公室|团队)"
)
_ADDRESSED_AS = words("老师 董事 监事 理事 委员 代表 顾问 专家 家长")
# Words of titles and headings, which no name contains.
_THINGS = words(
    "list roster register names name directory attendance meeting meetings retreat workshop event "
    "conference seminar session sessions class course club company annual summary report sheet "
    "table group groups total notes date time item cost amount number held agenda topic room venue "
    "details information office address phone email type status region country city gender age "
    "director member participant attendee title role position ltd inc llc plc limited university "
    "school offsite dinner trip invited coming who people the for our your full week round "
    "home town college department hotel committees first last parent"
)
_CHINESE_THINGS = re.compile(
    "^董事|名单|名册|名称|姓名|会议|活动|公司|单位|部门|情况|时间|日期|项目|金额|次数|[表会组队部班]$"
)
_NUMBERING = re.compile(
    r"^(?:\(?(?:\d{1,2}|[一二三四五六七八九十]+)[.)、] ?|[a-z][.)] |[ivx]+[.)] )", re.IGNORECASE
)
_HEADCOUNT = re.compile(r" ?(?:[(（]共?\d+ ?\w{0,9}[)）]|[-–—:：] ?\d+[人名位]?|共?\d+[人名位])$")


def has_common_word(text: str) -> bool:
    if has_chinese(text):
        return bool(_CHINESE_THINGS.search(keyword(text)) or is_kind_of_people(text))
    return not (_THINGS | _PEOPLE).isdisjoint(spaced(text).split())


def is_full_name(text: str) -> bool:
    """Such as "Ada Arden", "Arden, Ada" or "赵明远"."""
    if has_common_word(text) or role_of(text) or known_type(text):
        return False
    if re.fullmatch("[\u3400-\u9fff]{2,4}(?:先生|女士|小姐|博士|教授)?", fold(text)):
        return text[0] in CHINESE_SURNAMES
    if re.fullmatch("[가-힣]{3}", text):
        return True
    parts = re.sub(r" ?\(.*\)$", "", text).replace(",", " ").split()
    return (
        2 <= len(parts) <= 6
        and all(re.fullmatch(r"[^\W\d_](?:[^\W\d_]|['’.-])*", part) for part in parts)
        and not parts[0][0].islower()
        and not parts[-1].islower()
    )


def label_in(text: str) -> str:
    """A sub-heading without its number, its colon and its count of people."""
    label = _NUMBERING.sub("", text.replace("（", "(").replace("）", ")")).strip("【】[]*# ")
    return _HEADCOUNT.sub("", label.rstrip(":： ")).rstrip(":： ")


def is_lone_kind(row: Row) -> bool:
    return len(row.cells) == 1 and is_kind_of_people(label_in(row.first))


def is_kind_of_people(label: str) -> bool:
    """Such as "Executive Directors", "Mentors" or "独立董事"."""
    if known_type(label):
        return True
    if label[:1] in CHINESE_SURNAMES and keyword(label[1:]) in _ADDRESSED_AS:
        return False  # 王老师 is one teacher
    if has_chinese(label):
        return _CHINESE_PEOPLE.fullmatch(keyword(re.sub(r"[A-Za-z]|\(.*\)", "", label))) is not None
    *before, last = spaced(re.sub(r"\(.*\)", "", label)).split() or [""]
    if last in _PEOPLE:
        return len(before) <= 5
    nouns = _PEOPLE | _PEOPLE_OR_SURNAMES
    return last in nouns | _ONE_PERSON and (_QUALIFIERS | nouns).issuperset(before)
