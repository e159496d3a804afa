<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans">
  <bean id="emailNotifier" class="shop.Shop$EmailNotifier"/>
  <bean id="smsNotifier" class="shop.Shop$SmsNotifier"/>

  <bean id="orders" class="shop.Shop$Orders">
    <property name="notifier" ref="smsNotifier"/>
  </bean>
</beans>
